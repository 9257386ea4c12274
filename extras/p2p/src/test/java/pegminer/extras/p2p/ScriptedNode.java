package pegminer.extras.p2p;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import okio.BufferedSink;
import okio.BufferedSource;
import okio.Okio;
import pegminer.factom.TestData;

/** The listening end of one call, which a test speaks for. It hangs up where factomd does. */
public final class ScriptedNode implements AutoCloseable {
  private final ServerSocket server = new ServerSocket(0, 8, InetAddress.ofLiteral("127.0.0.1"));
  private Socket socket;
  private BufferedSource in;
  private BufferedSink out;

  public ScriptedNode() throws IOException {
    server.setSoTimeout(20_000);
  }

  /** What a real factomd sent a light peer, from its handshake on. */
  public static byte[] recordedStream() throws IOException {
    return Files.readAllBytes(TestData.path("extras/peer-stream.bin"));
  }

  public PeerAddress address() {
    return new PeerAddress("127.0.0.1", server.getLocalPort());
  }

  public void accept() throws IOException {
    accept(Parcel.Type.HANDSHAKE, NetworkId.LOCAL, List.of());
  }

  public void acceptAndPlay(byte[] stream) throws IOException {
    awaitCall();
    out.write(stream).flush();
  }

  /** Passes over the connection's own upkeep. */
  public Message nextMessage() throws IOException {
    return Message.decode(next(Parcel.Type.MESSAGE).payload());
  }

  public void hangUp() throws IOException {
    socket.close();
  }

  @Override
  public void close() throws IOException {
    server.close();
    if (socket != null) {
      hangUp();
    }
  }

  void accept(Parcel.Type answer, NetworkId network, List<PeerAddress> alternatives)
      throws IOException {
    awaitCall();
    Protocol11.write(
        new Handshake(answer, network, server.getLocalPort(), server.getLocalPort(), alternatives),
        out);
  }

  void send(Parcel parcel) throws IOException {
    Protocol11.write(parcel, out);
  }

  void send(Message message) throws IOException {
    send(new Parcel(Parcel.Type.MESSAGE, message.encode()));
  }

  Parcel next(Parcel.Type type) throws IOException {
    while (true) {
      Parcel parcel = Protocol11.readParcel(in).orElseThrow();
      if (parcel.type() == type) {
        return parcel;
      }
    }
  }

  /** The kinds of parcel that the caller had queued by now. */
  List<Parcel.Type> queued() throws IOException {
    send(Parcel.PING);
    List<Parcel.Type> types = new ArrayList<>();
    while (!types.contains(Parcel.Type.PONG)) {
      types.add(Protocol11.readParcel(in).orElseThrow().type());
    }
    return types;
  }

  /** Returns once the caller has dealt with all that was sent. */
  void ping() throws IOException {
    send(Parcel.PING);
    next(Parcel.Type.PONG);
  }

  private void awaitCall() throws IOException {
    socket = server.accept();
    socket.setSoTimeout(20_000);
    socket.setTcpNoDelay(true);
    in = Okio.buffer(Okio.source(socket.getInputStream()));
    out = Okio.buffer(Okio.sink(socket.getOutputStream()));
    Handshake theirs = Protocol11.readHandshake(in);
    assertThat(theirs.type()).isEqualTo(Parcel.Type.HANDSHAKE);
    assertThat(theirs.listenPort()).isBetween(1, 65_535);
  }
}
