/** Text on its way in from files and out to people. */
@NullMarked
package pegminer.app.text;

import org.jspecify.annotations.NullMarked;
