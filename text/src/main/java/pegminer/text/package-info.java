/** Numbers, files and strangers' text, made fit for people. */
@NullMarked
package pegminer.text;

import org.jspecify.annotations.NullMarked;
