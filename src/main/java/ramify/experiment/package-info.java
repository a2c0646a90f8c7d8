/**
 * Many plants over many days, in folders. It finds the captures, keeps a result for each up to
 * date, follows the organs, and writes the tables and the page of the whole.
 */
package ramify.experiment;
