/**
 * The method as a streaming system. A capture actor pushes frames under back-pressure, one
 * likelihood actor per view answers cavities with sites, and a Kalman actor keeps the running
 * posterior. Internal.
 */
package ramify.actors;
