package pegminer.polling;

import java.time.Instant;

/**
 * One source's price for one asset.
 *
 * @param time when the source says the price held; when it was fetched, if the source does not say
 */
public record Quote(Price price, Instant time, Instant fetched) {}
