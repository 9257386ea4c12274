/** The commands and the HTTP routes of the object database. */
package pegminer.extras.tools.objects;
