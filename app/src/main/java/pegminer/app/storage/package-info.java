/** The data folder, its files and locks, and the tables. */
package pegminer.app.storage;
