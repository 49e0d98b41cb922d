package io.shelfwire.core.ipm;

import io.netty.util.NetUtil;
import java.math.BigInteger;
import java.net.InetAddress;

/** A range of addresses in CIDR notation. */
public record Network(BigInteger prefix, int addressBytes, int hostBits) {

    public static Network parse(String cidr) {
        String[] parts = cidr.split("/", 2);
        byte[] base = NetUtil.createByteArrayFromIpAddressString(parts[0]);
        if (base == null) {
            throw new IllegalArgumentException(cidr + " is not a network such as 10.1.0.0/16");
        }
        int hostBits = parts.length == 1 ? 0 : base.length * 8 - Integer.parseInt(parts[1]);
        return new Network(new BigInteger(1, base).shiftRight(hostBits), base.length, hostBits);
    }

    public boolean contains(InetAddress address) {
        byte[] bytes = address.getAddress();
        return bytes.length == addressBytes
                && new BigInteger(1, bytes).shiftRight(hostBits).equals(prefix);
    }
}
