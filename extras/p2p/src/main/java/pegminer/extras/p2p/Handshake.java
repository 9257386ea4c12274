package pegminer.extras.p2p;

import java.util.List;

/**
 * What each side of a connection says first.
 *
 * @param instance a random number for each run of a node, by which two of its addresses are known
 *     to be one node
 * @param alternatives other peers to try, from one that is full
 */
record Handshake(
    Parcel.Type type,
    NetworkId network,
    int listenPort,
    long instance,
    List<PeerAddress> alternatives) {}
