/** A local HTTP port and who may use it. */
package pegminer.console.http;
