/** Photographs, colours, and the rasters and grids that are laid over them. Internal. */
package ramify.image;
