/** What more than one of the extras needs. Not a library. */
package pegminer.extras.shared;
