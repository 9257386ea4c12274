package pegminer.app.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.sqlite.SQLiteJDBCLoader;
import pegminer.app.process.Host;
import pegminer.app.settings.Settings;
import pegminer.console.input.UsageException;
import pegminer.factom.FactoidAddress;
import pegminer.grader.BlockStore;
import pegminer.miner.submit.Journal;
import pegminer.text.TextFile;

/**
 * The files that belong to one network. Each set of rules and table size grades differently, so has
 * its own.
 */
public final class Stores implements AutoCloseable {
  private static final int MAX_NOTE_BYTES = 200;
  private static final String LOCK = ".lock";
  private static final String STAKING_LOCK = "-staking.lock";
  private static final String JOURNAL = "-journal.db";
  private static final String PAYOUT = "-payout.txt";

  private final Settings settings;
  private final FileChannel lock;

  private Stores(Settings settings, FileChannel lock) {
    this.settings = settings;
    this.lock = lock;
  }

  /** Becomes the one writer, or says who is. */
  public static Stores claim(Settings settings, String command) throws IOException {
    Optional<Stores> stores = tryToClaim(settings, command);
    if (stores.isPresent()) {
      return stores.get();
    }
    throw new IOException(
        "the store %s is in use by another pegminer%s, and has one writer at a time; stop that one, or set paths.data to another folder"
            .formatted(file(settings, ".db"), holder(settings, LOCK)));
  }

  /** Empty while another process writes. The lock dies with its process, so none is ever stale. */
  public static Optional<Stores> tryToClaim(Settings settings, String command) {
    return tryToLock(settings, LOCK, command).map(lock -> new Stores(settings, lock));
  }

  /** Becomes the one staker, since two would each pay for the same keys' records. */
  public static AutoCloseable claimStaking(Settings settings) throws IOException {
    return tryToLock(settings, STAKING_LOCK, "staking")
        .orElseThrow(
            () ->
                new IOException(
                    "another pegminer"
                        + holder(settings, STAKING_LOCK)
                        + " is staking with this data folder; stop that one, or give it these keys too"));
  }

  private static Optional<FileChannel> tryToLock(Settings settings, String suffix, String command) {
    requireSqlite();
    try {
      Files.createDirectories(settings.dataFolder);
      FileChannel channel =
          FileChannel.open(
              file(settings, suffix), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      // A byte far past the note, which Windows would otherwise let nobody read.
      if (channel.tryLock(Integer.MAX_VALUE, 1, false) == null) {
        channel.close();
        return Optional.empty();
      }
      channel
          .truncate(0)
          .write(UTF_8.encode(command + ", process " + ProcessHandle.current().pid()));
      return Optional.of(channel);
    } catch (IOException e) {
      throw unusable(settings, e);
    }
  }

  /** For commands that run beside a miner. */
  public static BlockStore blocksToRead(Settings settings) {
    requireSqlite();
    try {
      return BlockStore.openToRead(file(settings, ".db"));
    } catch (IOException e) {
      throw unusable(settings, e);
    }
  }

  public BlockStore openBlocks() {
    try {
      return BlockStore.open(file(settings, ".db"), settings.store.keepBlocks);
    } catch (IOException e) {
      throw unusable(settings, e);
    }
  }

  /** Several processes may have it open. */
  public static Journal openJournal(Settings settings, Host host) {
    try {
      return Journal.open(file(settings, JOURNAL), host.wallClock());
    } catch (IOException e) {
      throw unusableJournal(settings, e);
    }
  }

  /** Throws as a miner would. It opens a copy, since opening may migrate the file. */
  public static void requireSoundJournal(Settings settings) throws IOException {
    Path journal = file(settings, JOURNAL);
    if (Files.notExists(journal)) {
      return;
    }
    requireSqlite();
    Path scratch = Files.createTempDirectory("pegminer");
    try {
      if (!Files.isWritable(journal)) {
        throw new AccessDeniedException(journal.toString());
      }
      for (String suffix : List.of("", "-wal")) {
        if (Files.exists(file(settings, JOURNAL + suffix))) {
          Files.copy(file(settings, JOURNAL + suffix), scratch.resolve("copy" + suffix));
        }
      }
      Journal.open(scratch.resolve("copy"), InstantSource.system()).close();
    } catch (IOException e) {
      throw unusableJournal(
          settings,
          new IOException(
              TextFile.reason(e).replace(scratch.resolve("copy").toString(), journal.toString()),
              e));
    } finally {
      for (String suffix : List.of("copy", "copy-wal", "copy-shm", "")) {
        Files.deleteIfExists(scratch.resolve(suffix));
      }
    }
  }

  /** Who is writing the store, if anyone is. */
  public static Optional<String> writer(Settings settings) throws IOException {
    return owner(settings, LOCK);
  }

  /** Who is staking, if anyone is. */
  public static Optional<String> staker(Settings settings) throws IOException {
    return owner(settings, STAKING_LOCK);
  }

  private static Optional<String> owner(Settings settings, String suffix) throws IOException {
    if (Files.notExists(file(settings, suffix))) {
      return Optional.empty();
    }
    try (FileChannel channel = FileChannel.open(file(settings, suffix), StandardOpenOption.WRITE)) {
      if (channel.tryLock(Integer.MAX_VALUE, 1, false) != null) {
        return Optional.empty();
      }
    } catch (OverlappingFileLockException _) {
      // It is this process.
    }
    return Optional.of("another pegminer" + holder(settings, suffix));
  }

  /** The devnet makes an address up for each run, and the reports default to it. */
  public static void rememberPayout(Settings settings, FactoidAddress address) throws IOException {
    Files.writeString(file(settings, PAYOUT), address + "\n");
  }

  /** That of the settings, or else the one that the devnet last paid. */
  public static Optional<FactoidAddress> ownPayout(Settings settings) {
    return settings.miner.payout.or(
        () -> {
          try {
            return Optional.of(
                FactoidAddress.parse(
                    TextFile.read(file(settings, PAYOUT), MAX_NOTE_BYTES).strip()));
          } catch (IOException | IllegalArgumentException _) {
            return Optional.empty();
          }
        });
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  /** SQLite unpacks its native library to the temporary folder, which hardened hosts forbid. */
  public static void requireSqlite() {
    try {
      SQLiteJDBCLoader.initialize();
    } catch (Exception _) {
      String folder = System.getProperty("org.sqlite.tmpdir", System.getProperty("java.io.tmpdir"));
      throw new UsageException(
          "SQLite cannot unpack and run its library in "
              + folder
              + ", which may be full or mounted noexec; name another folder with JAVA_OPTS=-Dorg.sqlite.tmpdir=FOLDER");
    }
  }

  public static Path file(Settings settings, String suffix) {
    Settings.NetworkSection network = settings.network;
    String rules = network.name.equals("mainnet") && network.activateAll ? "-all" : "";
    return settings.dataFolder.resolve(network.name + rules + "-" + network.tableBits + suffix);
  }

  private static String holder(Settings settings, String suffix) {
    try {
      return " (" + TextFile.read(file(settings, suffix), MAX_NOTE_BYTES) + ")";
    } catch (IOException _) {
      return "";
    }
  }

  private static UsageException unusableJournal(Settings settings, IOException cause) {
    String reason = TextFile.reason(cause);
    return reason.contains("newer pegminer")
        ? unusable(settings, cause)
        : new UsageException(
            "paths.data ("
                + settings.dataFolder
                + ") cannot be used: "
                + reason
                + "; check that it can be written. If "
                + file(settings, JOURNAL).getFileName()
                + " is damaged, move it aside; that resets the caps, so the last 24 hours' payments and top-ups no longer count");
  }

  public static UsageException unusable(Settings settings, IOException cause) {
    String reason = TextFile.reason(cause);
    return new UsageException(
        "paths.data ("
            + settings.dataFolder
            + ") cannot be used: "
            + reason
            + (reason.contains("newer pegminer")
                ? ""
                : "; it must be a folder that has room and can be written, and a damaged store in it may be deleted"));
  }
}
