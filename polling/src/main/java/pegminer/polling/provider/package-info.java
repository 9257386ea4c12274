/** How each provider's API is asked and understood. Nothing here does any I/O. */
package pegminer.polling.provider;
