/** The checks of {@code pegminer doctor}. */
package pegminer.app.doctor;
