/** Price providers and the choice among their quotes. Not a library: only the miner sees it. */
module pegminer.polling {
  requires static transitive org.jspecify;
  requires kotlin.stdlib;
  requires okhttp3;
  requires okio;
  requires tools.jackson.databind;

  exports pegminer.polling to
      pegminer.miner;
}
