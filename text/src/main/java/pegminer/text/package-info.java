/** Numbers, files and strangers' text, made fit for people. */
package pegminer.text;
