package pegminer.miner.farm;

import java.util.Comparator;

/**
 * What coordinators tell each other.
 *
 * @param started Unix milliseconds on its own clock, which only has to give both sides the same
 *     order
 * @param active false while it is still listening for another
 */
record Presence(String coordinator, long started, boolean active) {
  private static final Comparator<Presence> PRECEDENCE =
      Comparator.comparing((Presence p) -> !p.active)
          .thenComparingLong(Presence::started)
          .thenComparing(Presence::coordinator);

  boolean yieldsTo(Presence other) {
    return PRECEDENCE.compare(other, this) < 0;
  }

  byte[] encode() {
    return Wire.bytes(
        Wire.message()
            .put("coordinator", coordinator)
            .put("started", started)
            .put("active", active));
  }

  static Presence decode(byte[] bytes) throws Wire.Unreadable {
    return Wire.read(
        bytes,
        json ->
            new Presence(
                Wire.text(json, "coordinator", Wire.Forms.WORD),
                Wire.number(json, "started", 0, Long.MAX_VALUE),
                json.required("active").booleanValue()));
  }
}
