/** Depth from the texture that neighbouring views share, where silhouettes cannot give it. */
package ramify.stereo;
