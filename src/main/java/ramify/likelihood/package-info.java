/**
 * One view's half of EP, from cavities to sites, and the searches that bring a camera within EP's
 * reach. Internal.
 */
package ramify.likelihood;
