package pegminer.miner.farm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pegminer.miner.NatsServer;
import pegminer.miner.net.ServerAddress;

/** Against a real nats-server. */
@Tag("integration")
class NatsChannelTest {
  private final CompletableFuture<Boolean> lost = new CompletableFuture<>();

  @Test
  void underTheShippedConfigurationAWorkerCanNeitherPublishJobsNorReadFinds() throws Exception {
    try (NatsServer server = new NatsServer("-c", "../ops/nats.conf");
        NatsChannel coordinator =
            connect(
                server.url(), "coordinator", NatsServer.COORDINATOR_PASSWORD, Optional.empty());
        NatsChannel honest =
            connect(server.url(), "worker", NatsServer.WORKER_PASSWORD, Optional.empty());
        NatsChannel rogue =
            connect(server.url(), "worker", NatsServer.WORKER_PASSWORD, Optional.empty())) {
      BlockingQueue<String> toCoordinator = listen(coordinator, "report.*", Channel.COORDINATORS);
      BlockingQueue<String> toHonest = listen(honest, "job.>");
      BlockingQueue<String> jobs = listen(honest, Channel.JOBS, "job.tag");
      BlockingQueue<String> toRogue = listen(rogue, "report.*");
      repeatUntilHeard(coordinator, "job.tag", jobs);
      repeatUntilHeard(honest, "report.id", toCoordinator);

      List.of(Channel.JOBS, "job.tag", Channel.COORDINATORS)
          .forEach(subject -> rogue.publish(subject, "forged".getBytes(UTF_8)));
      // The server keeps each client's order, so the forgeries were dealt with before these.
      rogue.publish("report.id", "last".getBytes(UTF_8));
      assertThat(takeUntilLast(toCoordinator)).doesNotContain("forged");
      coordinator.publish(Channel.JOBS, "last".getBytes(UTF_8));
      assertThat(takeUntilLast(jobs)).doesNotContain("forged");
      assertThat(toHonest).doesNotContain("forged");
      assertThat(toRogue).isEmpty();
      assertThatThrownBy(
              () ->
                  connect(
                      server.url(), "coordinator", NatsServer.WORKER_PASSWORD, Optional.empty()))
          .isInstanceOf(NatsChannel.RefusedException.class);
    }
  }

  @Test
  void aServerThatComesBackAndRefusesTheLoginIsAFailureNotASilence() throws Exception {
    try (NatsServer server = new NatsServer("--user", "u", "--pass", "p");
        NatsChannel _ = connect(server.url(), "u", "p", Optional.empty())) {
      server.restart("--pass", "other");
      assertThatThrownBy(lost::join).hasMessageContaining("no longer lets us in");
    }
  }

  @Test
  void speaksTlsToAServerWhoseCertificateItIsGiven(@TempDir Path folder) throws Exception {
    HeldCertificate held =
        new HeldCertificate.Builder().addSubjectAlternativeName("127.0.0.1").build();
    Path certificate = Files.writeString(folder.resolve("cert.pem"), held.certificatePem());
    Path key = Files.writeString(folder.resolve("key.pem"), held.privateKeyPkcs8Pem());
    Optional<SSLContext> tls =
        Optional.of(
            new HandshakeCertificates.Builder()
                .addTrustedCertificate(held.certificate())
                .build()
                .sslContext());
    try (NatsServer server =
            new NatsServer(
                "--tls", "--tlscert", certificate.toString(), "--tlskey", key.toString());
        NatsChannel one =
            connect(URI.create("tls://127.0.0.1:" + server.url().getPort()), "u", "p", tls);
        NatsChannel other =
            connect(URI.create("tls://127.0.0.1:" + server.url().getPort()), "u", "p", tls)) {
      assertThat(repeatUntilHeard(one, Channel.JOBS, listen(other, Channel.JOBS)))
          .isEqualTo("hello");
      assertThatThrownBy(
              () -> connect(URI.create("tls://localhost:" + server.url().getPort()), "u", "p", tls))
          .isInstanceOf(NatsChannel.RefusedException.class)
          .hasMessageContaining("another name");
    }
  }

  private NatsChannel connect(URI url, String user, String password, Optional<SSLContext> tls)
      throws Exception {
    return NatsChannel.connect(
        new NatsChannel.Access(
            List.of(ServerAddress.parse(url.toString(), 4222, url.getScheme().equals("tls"))),
            "f",
            Optional.of(user),
            Optional.of(password),
            tls),
        lost::completeExceptionally);
  }

  private static BlockingQueue<String> listen(NatsChannel broker, String... subjects) {
    BlockingQueue<String> received = new LinkedBlockingQueue<>();
    broker.subscribe(List.of(subjects), (_, message) -> received.add(new String(message, UTF_8)));
    return received;
  }

  private static String repeatUntilHeard(
      NatsChannel from, String subject, BlockingQueue<String> received)
      throws InterruptedException {
    String message = null;
    while (message == null) {
      from.publish(subject, "hello".getBytes(UTF_8));
      message = received.poll(100, TimeUnit.MILLISECONDS);
    }
    return message;
  }

  private static List<String> takeUntilLast(BlockingQueue<String> received)
      throws InterruptedException {
    List<String> messages = new ArrayList<>();
    while (!messages.contains("last")) {
      messages.add(received.take());
    }
    return messages;
  }
}
