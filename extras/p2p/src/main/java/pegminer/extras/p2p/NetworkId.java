package pegminer.extras.p2p;

import okio.ByteString;

/** Which network a peer belongs to. Peers of different networks refuse each other. */
public record NetworkId(int value) {
  /** factomd's {@code -network=LOCAL}. */
  public static final NetworkId LOCAL = new NetworkId(0xbeaded);

  /** factomd's {@code -network=CUSTOM -customnet=name}. */
  public static NetworkId custom(String name) {
    return new NetworkId(ByteString.encodeUtf8(name).sha256().asByteBuffer().getInt());
  }
}
