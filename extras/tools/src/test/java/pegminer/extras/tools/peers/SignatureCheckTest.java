package pegminer.extras.tools.peers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import pegminer.console.input.ThisProcess;
import pegminer.extras.identity.IdentitySecrets;
import pegminer.extras.identity.SampleIdentity;
import pegminer.extras.p2p.Message;
import pegminer.extras.support.Transcript;
import pegminer.extras.tools.peers.SignatureCheck.Verdict;
import pegminer.factom.Hash;
import pegminer.factom.rpc.Endpoint;

class SignatureCheckTest {
  private static final Hash FIRST_SERVER =
      Hash.parse("38bab1455b7bd7e5efd15c53c777c79d0c988e9210f1da49a99d95b3a6417be9");
  private static final ByteString ITS_KEY =
      ByteString.decodeHex("cc1985cdfae4e32b5a454dfda8ce5e1361558482684f3367649c3ad852c8e31a");

  @Test
  void onlyAFederatedServersOwnKeyIsValid() throws IOException {
    IdentitySecrets audit = SampleIdentity.secrets();
    try (Transcript node = new Transcript(Transcript.read("authorities"))) {
      SignatureCheck check = new SignatureCheck(Endpoint.at(node.url()), ThisProcess.read());
      assertThat(
              Stream.of(
                      minute(19, FIRST_SERVER, ITS_KEY),
                      minute(19, FIRST_SERVER, null),
                      minute(19, FIRST_SERVER, audit.signingKey()),
                      minute(19, audit.chainId(), audit.signingKey()),
                      minute(20, audit.chainId(), audit.signingKey()),
                      minute(22, FIRST_SERVER, audit.signingKey()))
                  .map(check::of))
          .containsExactly(
              Verdict.VALID,
              Verdict.FALSE_SIGNATURE,
              Verdict.WRONG_KEY,
              Verdict.NOT_FEDERATED,
              Verdict.UNDECIDED,
              Verdict.WRONG_KEY);
    }
  }

  private static Message.Signed minute(int height, Hash server, ByteString signer) {
    return new Message.EndOfMinute(
        height, 1, server, Optional.ofNullable(signer), ByteString.EMPTY);
  }
}
