import org.jspecify.annotations.NullMarked;

/** Price providers and the choice among their quotes. Not a library: only pegminer sees it. */
@NullMarked
open module pegminer.polling {
  requires static transitive org.jspecify;
  requires pegminer.factom;
  requires kotlin.stdlib;
  requires transitive okhttp3;
  requires okio;
  requires transitive tools.jackson.databind;

  exports pegminer.polling to
      pegminer.app,
      pegminer.miner;
  exports pegminer.polling.provider to
      pegminer.app,
      pegminer.miner;
}
