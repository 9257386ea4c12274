package pegminer.extras.p2p;

import java.net.ProtocolException;
import java.util.stream.Stream;
import okio.ByteString;

/**
 * What travels on a connection after the handshake: a {@link Message}'s bytes, or the connection's
 * own upkeep.
 */
record Parcel(Type type, ByteString payload) {
  static final Parcel PING = new Parcel(Type.PING, ByteString.encodeUtf8("Ping"));
  static final Parcel PONG = new Parcel(Type.PONG, ByteString.encodeUtf8("Pong"));
  static final Parcel PEER_REQUEST =
      new Parcel(Type.PEER_REQUEST, ByteString.encodeUtf8("Peer Request"));

  enum Type {
    HEARTBEAT(0),
    PING(1),
    PONG(2),
    PEER_REQUEST(3),
    PEER_SHARE(4),
    ALERT(5),
    MESSAGE(6),
    MESSAGE_PART(7),
    HANDSHAKE(8),
    REJECTION(9);

    final int code;

    Type(int code) {
      this.code = code;
    }

    static Type of(long code) throws ProtocolException {
      return Stream.of(values())
          .filter(type -> type.code == code)
          .findFirst()
          .orElseThrow(() -> new ProtocolException("it sent a parcel of an unknown type"));
    }
  }
}
