/** LXRHash: the table, the plain hash and the batch kernels. */
module pegminer.lxrhash {
  requires static jdk.incubator.vector;
  requires static transitive org.jspecify;
  requires jdk.management;

  exports pegminer.lxrhash;
}
