package pegminer.app.compatibility;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pegminer.console.released.JavaApi;
import pegminer.console.released.Listing;
import pegminer.factom.Hash;
import pegminer.grader.Grader;
import pegminer.lxrhash.LxrHash;

/** Holds the three libraries to their released Java API. */
public class ReleasedApiTest {
  /** A released type, and four ways to break it. */
  public interface Released {
    int size(String of);

    default void close() {}
  }

  public interface Removed {
    int size(String of);
  }

  public interface Widened {
    long size(String of);

    default void close() {}
  }

  public interface Throwing {
    int size(String of) throws IOException;

    default void close() {}
  }

  public interface NewAbstractMethod {
    int size(String of);

    void open();

    default void close() {}
  }

  /** And one that does not. */
  public interface NewDefaultMethod {
    int size(String of);

    default void open() {}

    default void close() {}
  }

  @Test
  void everyExportedTypeAndMemberIsStillThere() throws Exception {
    Listing listing = new Listing();
    for (Class<?> member : List.of(LxrHash.class, Hash.class, Grader.class)) {
      JavaApi.listModuleOf(member, listing);
    }
    listing.assertKeepsAllOf("java-api.txt");
  }

  @ParameterizedTest
  @ValueSource(classes = {Removed.class, Widened.class, Throwing.class, NewAbstractMethod.class})
  void aBreakIsNoticed(Class<?> changed) {
    assertThatThrownBy(() -> asReleased(changed).assertKeeps(asReleased(Released.class).facts()))
        .hasMessageContaining("gone or changed");
  }

  @Test
  void anAdditionIsAllowed() {
    asReleased(NewDefaultMethod.class).assertKeeps(asReleased(Released.class).facts());
  }

  private static Listing asReleased(Class<?> type) {
    Listing own = new Listing();
    JavaApi.list(type, own);
    Listing renamed = new Listing();
    own.facts().forEach(fact -> renamed.add(fact.replace(type.getName(), "Released")));
    return renamed;
  }
}
