package pegminer.extras.p2p;

import com.squareup.wire.ProtoAdapter;
import com.squareup.wire.ProtoWriter;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import okio.Buffer;
import okio.BufferedSink;
import okio.BufferedSource;
import okio.ByteString;

/** factomd's protocol 11: four letters, and then protocol buffers, each after its length. */
final class Protocol11 {
  /**
   * A commit, a reveal or a server's message is far smaller. Whole blocks are larger, and are
   * passed over.
   */
  static final int MOST_PAYLOAD_BYTES = 64 << 10;

  private static final int MOST_READ_BYTES = MOST_PAYLOAD_BYTES + 16;
  private static final int MOST_SKIPPED_BYTES = 128 << 20;
  private static final int MOST_ADDRESSES = 64;
  private static final int VERSION = 11;
  private static final ByteString OPENING = ByteString.encodeUtf8("pbuf");

  private Protocol11() {}

  static void write(Handshake handshake, BufferedSink out) throws IOException {
    Buffer body = new Buffer();
    ProtoWriter fields = new ProtoWriter(body);
    ProtoAdapter.UINT32.encodeWithTag(fields, 1, handshake.type().code);
    ProtoAdapter.UINT32.encodeWithTag(fields, 2, handshake.network().value());
    ProtoAdapter.UINT32.encodeWithTag(fields, 3, VERSION);
    ProtoAdapter.UINT32.encodeWithTag(fields, 4, (int) handshake.instance());
    ProtoAdapter.STRING.encodeWithTag(fields, 5, Integer.toString(handshake.listenPort()));
    ProtoAdapter.UINT64.encodeWithTag(fields, 6, handshake.instance());
    writeAddresses(handshake.alternatives(), 7, fields);
    writeFrame(body, out.write(OPENING));
  }

  static Handshake readHandshake(BufferedSource in) throws IOException {
    if (!in.readByteString(OPENING.size()).equals(OPENING)) {
      // A full factomd answers in its own default protocol, whatever it was greeted in.
      throw new ProtocolException(
          "it did not answer in protocol 11: it is full, too old, or not a factomd");
    }
    ProtoFields fields =
        readFrame(in).orElseThrow(() -> new ProtocolException("its handshake is too large"));
    return new Handshake(
        Parcel.Type.of(fields.number(1)),
        new NetworkId((int) fields.number(2)),
        port(fields.bytes(5)),
        fields.number(6),
        readAddresses(fields.all(7)));
  }

  static void write(Parcel parcel, BufferedSink out) throws IOException {
    Buffer body = new Buffer();
    ProtoWriter fields = new ProtoWriter(body);
    ProtoAdapter.UINT32.encodeWithTag(fields, 1, parcel.type().code);
    ProtoAdapter.BYTES.encodeWithTag(fields, 2, parcel.payload());
    writeFrame(body, out);
  }

  /** Empty for one that was passed over. */
  static Optional<Parcel> readParcel(BufferedSource in) throws IOException {
    Optional<ProtoFields> frame = readFrame(in);
    if (frame.isEmpty()) {
      return Optional.empty();
    }
    ByteString payload = frame.get().bytes(2);
    if (payload.size() == 0) {
      throw new ProtocolException("it sent an empty parcel");
    }
    return Optional.of(new Parcel(Parcel.Type.of(frame.get().number(1)), payload));
  }

  /** factomd hangs up on an empty share. */
  static Parcel share(List<PeerAddress> peers) throws IOException {
    Buffer body = new Buffer();
    writeAddresses(peers, 1, new ProtoWriter(body));
    return new Parcel(Parcel.Type.PEER_SHARE, body.readByteString());
  }

  static List<PeerAddress> readShare(Parcel share) throws ProtocolException {
    return readAddresses(new ProtoFields(share.payload()).all(1));
  }

  private static void writeAddresses(List<PeerAddress> peers, int field, ProtoWriter out)
      throws IOException {
    for (PeerAddress peer : peers) {
      Buffer address = new Buffer();
      ProtoWriter fields = new ProtoWriter(address);
      ProtoAdapter.STRING.encodeWithTag(fields, 1, peer.host());
      ProtoAdapter.STRING.encodeWithTag(fields, 2, Integer.toString(peer.port()));
      ProtoAdapter.BYTES.encodeWithTag(out, field, address.readByteString());
    }
  }

  private static List<PeerAddress> readAddresses(List<ByteString> encoded)
      throws ProtocolException {
    List<PeerAddress> peers = new ArrayList<>();
    for (ByteString address : encoded.subList(0, Math.min(encoded.size(), MOST_ADDRESSES))) {
      ProtoFields fields = new ProtoFields(address);
      try {
        peers.add(new PeerAddress(fields.bytes(1).utf8(), port(fields.bytes(2))));
      } catch (IllegalArgumentException _) {
        // The others may be sound.
      }
    }
    return peers;
  }

  private static int port(ByteString text) {
    return text.utf8().matches("\\d{1,5}") ? Integer.parseInt(text.utf8()) : 0;
  }

  private static void writeFrame(Buffer body, BufferedSink out) throws IOException {
    out.writeInt((int) body.size()).writeAll(body);
    out.flush();
  }

  private static Optional<ProtoFields> readFrame(BufferedSource in) throws IOException {
    long size = Integer.toUnsignedLong(in.readInt());
    if (size > MOST_SKIPPED_BYTES) {
      throw new ProtocolException("it sent a parcel of over 128 MiB");
    }
    if (size > MOST_READ_BYTES) {
      in.skip(size);
      return Optional.empty();
    }
    return Optional.of(new ProtoFields(in.readByteString(size)));
  }
}
