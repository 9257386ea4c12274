/** Questions that the block store can answer, for the commands and the HTTP API. */
package pegminer.app.report;
