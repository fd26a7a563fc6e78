/* A set of keys, with KD1 in its lowest bit. It also has those that the layout does not name. */
typedef $keys_type glass_keys;

$keys
