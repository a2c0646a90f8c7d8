/** What people look at: the report, the overlays and the folder that holds them. Internal. */
package ramify.report;
