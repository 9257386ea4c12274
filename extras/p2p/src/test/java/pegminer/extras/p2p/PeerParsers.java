package pegminer.extras.p2p;

import static org.assertj.core.api.Assertions.assertThat;
import static pegminer.extras.support.Samples.unlessRefused;

import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.Optional;
import java.util.stream.Stream;
import okio.Buffer;
import okio.ByteString;
import pegminer.factom.fuzz.FuzzedParser;

/** What the fuzzer tries of the peer-to-peer network. */
enum PeerParsers implements FuzzedParser {
  PEER_STREAM {
    @Override
    public void accept(byte[] input) throws IOException {
      Buffer wire = new Buffer().write(input);
      try {
        Protocol11.readHandshake(wire);
        while (!wire.exhausted()) {
          Optional<Parcel> share =
              Protocol11.readParcel(wire).filter(parcel -> parcel.type() == Parcel.Type.PEER_SHARE);
          if (share.isPresent()) {
            assertThat(Protocol11.readShare(share.get())).hasSizeLessThanOrEqualTo(64);
          }
        }
      } catch (ProtocolException | EOFException _) {
        // How a call ends.
      }
    }

    @Override
    public Stream<byte[]> seeds() throws IOException {
      return Stream.of(ScriptedNode.recordedStream());
    }
  },

  PEER_MESSAGE {
    @Override
    public void accept(byte[] input) throws IOException {
      unlessRefused(() -> Message.decode(ByteString.of(input)))
          .ifPresent(
              message ->
                  assertThat(Message.decode(message.encode()).encode())
                      .isEqualTo(message.encode()));
    }

    @Override
    public Stream<byte[]> seeds() throws IOException {
      return Protocol11Test.recordedMessages().stream()
          .map(message -> message.encode().toByteArray());
    }
  };
}
