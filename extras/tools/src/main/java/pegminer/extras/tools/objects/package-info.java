/** The commands and the HTTP routes of the object database. */
@NullMarked
package pegminer.extras.tools.objects;

import org.jspecify.annotations.NullMarked;
