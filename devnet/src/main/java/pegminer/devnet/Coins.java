package pegminer.devnet;

import java.util.List;

/** The coins, and what each imitated provider calls them. */
final class Coins {
  /** Kraken and Coinbase go by {@code symbol}. */
  record Coin(
      String asset, String symbol, String coinGecko, int coinMarketCap, String coinPaprika) {}

  static final List<Coin> ALL =
      """
      XBT   BTC   bitcoin                1      btc-bitcoin
      ETH   ETH   ethereum               1027   eth-ethereum
      LTC   LTC   litecoin               2      ltc-litecoin
      RVN   RVN   ravencoin              2577   rvn-ravencoin
      XBC   BCH   bitcoin-cash           1831   bch-bitcoin-cash
      BNB   BNB   binancecoin            1839   bnb-binance-coin
      XLM   XLM   stellar                512    xlm-stellar
      ADA   ADA   cardano                2010   ada-cardano
      XMR   XMR   monero                 328    xmr-monero
      DASH  DASH  dash                   131    dash-dash
      ZEC   ZEC   zcash                  1437   zec-zcash
      DCR   DCR   decred                 1168   dcr-decred
      EOS   A     vaulta                 36462  eos-eos
      LINK  LINK  chainlink              1975   link-chainlink
      ATOM  ATOM  cosmos                 3794   atom-cosmos
      BAT   BAT   basic-attention-token  1697   bat-basic-attention-token
      XTZ   XTZ   tezos                  2011   xtz-tezos
      HBAR  HBAR  hedera-hashgraph       4642   hbar-hedera-hashgraph
      NEO   NEO   neo                    1376   neo-neo
      CRO   CRO   crypto-com-chain       3635   cro-cryptocom-chain
      ETC   ETC   ethereum-classic       1321   etc-ethereum-classic
      ONT   ONT   ontology               2566   ont-ontology
      DOGE  DOGE  dogecoin               74     doge-dogecoin
      VET   VET   vechain                3077   vet-vechain
      HT    HT    huobi-token            2502   ht-huobi-token
      ALGO  ALGO  algorand               4030   algo-algorand
      DGB   DGB   digibyte               109    dgb-digibyte
      """
          .lines()
          .map(line -> line.split(" +", -1))
          .map(row -> new Coin(row[0], row[1], row[2], Integer.parseInt(row[3]), row[4]))
          .toList();

  private Coins() {}

  static boolean includes(String asset) {
    return ALL.stream().anyMatch(coin -> coin.asset().equals(asset));
  }
}
