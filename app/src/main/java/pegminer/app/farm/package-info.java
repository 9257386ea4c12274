/** A farm's coordinator and its workers as services. */
package pegminer.app.farm;
