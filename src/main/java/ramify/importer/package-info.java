/**
 * Recognises what kind of capture a path is, with one class for each other program's format.
 * Internal.
 */
package ramify.importer;
