/**
 * One plant over days. Its organs are matched from date to date and keep a number for life, and
 * their sizes are smoothed into growth curves.
 */
package ramify.growth;
