/** The verdict: how far a result can be trusted, and why no further. Internal. */
package ramify.quality;
