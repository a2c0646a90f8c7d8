/** Results in other programs' formats, one class for each. Internal. */
package ramify.exporter;
