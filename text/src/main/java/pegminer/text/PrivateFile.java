package pegminer.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Files that may hold secrets: only their owner can read them, and none replaces another. */
public final class PrivateFile {
  private PrivateFile() {}

  /** Returns once the text is on disk. */
  public static void create(Path file, String text) throws IOException {
    boolean posix = file.getFileSystem().supportedFileAttributeViews().contains("posix");
    FileAttribute<?>[] ownerOnly =
        posix
            ? new FileAttribute<?>[] {
              PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
            }
            : new FileAttribute<?>[0];
    FileChannel out;
    try {
      Files.createDirectories(Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file));
      out =
          FileChannel.open(
              file, Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), ownerOnly);
    } catch (IOException e) {
      boolean taken = Files.exists(file, LinkOption.NOFOLLOW_LINKS);
      throw new IOException(
          taken
              ? file + " exists already, and is left as it is; name another file"
              : "cannot create " + file + ": " + TextFile.reason(e),
          e);
    }
    try (out) {
      if (!posix) {
        restrictAccessList(file);
      }
      for (ByteBuffer bytes = UTF_8.encode(text); bytes.hasRemaining(); ) {
        out.write(bytes);
      }
      out.force(true);
    } catch (IOException e) {
      Files.deleteIfExists(file);
      throw new IOException("cannot write " + file + ": " + TextFile.reason(e), e);
    }
  }

  private static void restrictAccessList(Path file) throws IOException {
    AclFileAttributeView access = Files.getFileAttributeView(file, AclFileAttributeView.class);
    if (access != null) {
      access.setAcl(
          List.of(
              AclEntry.newBuilder()
                  .setType(AclEntryType.ALLOW)
                  .setPrincipal(access.getOwner())
                  .setPermissions(AclEntryPermission.values())
                  .build()));
    }
  }
}
