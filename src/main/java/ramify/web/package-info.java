/**
 * The HTTP API and the page, on Javalin. Internal; the routes are described in
 * schemas/openapi.json.
 */
package ramify.web;
