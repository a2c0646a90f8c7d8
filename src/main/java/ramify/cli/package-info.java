/**
 * The command line, one class per command. Internal; the commands and their options are the
 * supported surface.
 */
package ramify.cli;
