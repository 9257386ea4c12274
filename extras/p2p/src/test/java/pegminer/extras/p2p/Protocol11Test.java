package pegminer.extras.p2p;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import okio.Buffer;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import pegminer.extras.identity.IdentitySecrets;
import pegminer.extras.identity.SampleIdentity;
import pegminer.factom.Commit;

class Protocol11Test {
  private static final ByteString FIRST_SERVERS_KEY =
      ByteString.decodeHex("cc1985cdfae4e32b5a454dfda8ce5e1361558482684f3367649c3ad852c8e31a");
  private static final IdentitySecrets SECOND_SERVER = SampleIdentity.secrets();

  @Test
  void readsWhatARealFactomdSent() throws IOException {
    List<Message> messages = recordedMessages();
    assertThat(only(Message.EndOfMinute.class, messages)).isNotEmpty();
    assertThat(only(Message.Signed.class, messages))
        .allSatisfy(
            message ->
                assertThat(message.signedBy())
                    .contains(
                        message.server().equals(SECOND_SERVER.chainId())
                            ? SECOND_SERVER.signingKey()
                            : FIRST_SERVERS_KEY));
    Commit commit = only(Message.CommitMessage.class, messages).getFirst().commit();
    Message.Reveal reveal = only(Message.Reveal.class, messages).getFirst();
    assertThat(commit.covers(reveal.entry())).isTrue();
    assertThat(only(Message.Acknowledgement.class, messages))
        .map(Message.Acknowledgement::subject)
        .contains(commit.txid(), reveal.entry().hash());
  }

  @Test
  void anAlteredMessageHasNoSigner() throws IOException {
    for (Message.Signed message : only(Message.Signed.class, recordedMessages())) {
      byte[] bytes = message.encode().toByteArray();
      bytes[6] ^= 1;
      assertThat(((Message.Signed) Message.decode(ByteString.of(bytes))).signedBy()).isEmpty();
    }
  }

  @Test
  void aLargeParcelIsPassedOverAndAHugeOneEndsTheCall() throws IOException {
    Buffer wire = new Buffer().writeInt(100_000).write(new byte[100_000]);
    Protocol11.write(Parcel.PING, wire);
    wire.writeInt(-1);
    assertThat(Protocol11.readParcel(wire)).isEmpty();
    assertThat(Protocol11.readParcel(wire)).contains(Parcel.PING);
    assertThatThrownBy(() -> Protocol11.readParcel(wire)).hasMessageContaining("over 128 MiB");
  }

  static List<Message> recordedMessages() throws IOException {
    Buffer wire = new Buffer().write(ScriptedNode.recordedStream());
    assertThat(Protocol11.readHandshake(wire).network()).isEqualTo(NetworkId.LOCAL);
    List<Message> messages = new ArrayList<>();
    while (!wire.exhausted()) {
      Protocol11.readParcel(wire)
          .filter(parcel -> parcel.type() == Parcel.Type.MESSAGE)
          .ifPresent(parcel -> messages.add(Message.decode(parcel.payload())));
    }
    return messages;
  }

  private static <T> List<T> only(Class<T> kind, List<Message> messages) {
    return messages.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
