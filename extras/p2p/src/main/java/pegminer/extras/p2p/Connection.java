package pegminer.extras.p2p;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Proxy;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import okio.BufferedSink;
import okio.BufferedSource;
import okio.Okio;

/** One call to a peer, with a thread that reads and a thread that writes. */
final class Connection implements AutoCloseable {
  private static final int DIAL_MILLIS = 5_000;
  private static final int MOST_UNSENT = 256;

  private final Socket socket = new Socket(Proxy.NO_PROXY);
  private final DroppingQueue<Parcel> unsent;
  private final DroppingQueue<Parcel> held;

  /** Called from the reading thread. */
  interface Listener {
    /** It throws to hang up. */
    void greeted(Handshake theirs) throws IOException;

    void received(Parcel parcel) throws IOException;

    void ended(String why);
  }

  Connection(AtomicLong dropped) {
    this.unsent = new DroppingQueue<>(MOST_UNSENT, dropped);
    this.held = new DroppingQueue<>(MOST_UNSENT, dropped);
  }

  void dial(PeerAddress peer, NetworkId network, long instance, Listener listener) {
    Thread.ofVirtual()
        .name("peer " + peer)
        .start(
            () -> {
              String why = "it failed unexpectedly";
              try {
                converse(peer, network, instance, listener);
              } catch (EOFException _) {
                why = "it hung up";
              } catch (UnknownHostException _) {
                why = "its host is unknown";
              } catch (IOException e) {
                why = String.valueOf(e.getMessage());
              } finally {
                close();
                listener.ended(why);
              }
            });
  }

  void send(Parcel parcel) {
    unsent.add(parcel);
  }

  /** Keeps it back until {@link #sendHeld}. */
  void hold(Parcel parcel) {
    held.add(parcel);
  }

  void sendHeld() {
    held.drainTo(unsent);
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException _) {
      // Nothing more can be done with it.
    }
  }

  private void converse(PeerAddress peer, NetworkId network, long instance, Listener listener)
      throws IOException {
    socket.connect(new InetSocketAddress(peer.host(), peer.port()), DIAL_MILLIS);
    socket.setTcpNoDelay(true);
    BufferedSource in = Okio.buffer(Okio.source(socket.getInputStream()));
    BufferedSink out = Okio.buffer(Okio.sink(socket.getOutputStream()));
    // factomd demands a port, and passes it on. Nobody else can be listening on this one.
    Protocol11.write(
        new Handshake(Parcel.Type.HANDSHAKE, network, socket.getLocalPort(), instance, List.of()),
        out);
    try {
      listener.greeted(Protocol11.readHandshake(in));
    } catch (EOFException _) {
      throw new ProtocolException(
          "it hung up at the handshake: it is on another network, or was called within the last second");
    }
    Thread writer = Thread.ofVirtual().name("to peer " + peer).start(() -> write(out));
    try {
      while (true) {
        Optional<Parcel> parcel = Protocol11.readParcel(in);
        if (parcel.isPresent()) {
          listener.received(parcel.get());
        }
      }
    } finally {
      writer.interrupt();
    }
  }

  private void write(BufferedSink out) {
    try {
      while (true) {
        Protocol11.write(unsent.take(), out);
      }
    } catch (IOException | InterruptedException _) {
      close();
    }
  }
}
