package io.tva.bench.data;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ZipfDistribution;
import org.apache.commons.math3.random.Well19937c;

/** Seeded, skewed choices among the numbers below a bound. The likely numbers are scattered, so that no system gains from their lying together in memory. */
public final class Draws {
    private static final double ZIPF_EXPONENT = 1.1;
    /** With this skew the largest of 1.6 million vertices gets about 7,000 of 30 million edges, much as in Pokec. */
    private static final double DEGREE_SKEW = 1.7;

    private final int[] byRank;
    private final SplittableRandom random;
    private final ZipfDistribution zipf;

    public Draws(int bound, SplittableRandom seeds) {
        random = seeds.split();
        byRank = IntArrays.shuffle(IntStream.range(0, bound).toArray(), new Random(random.nextLong()));
        zipf = new ZipfDistribution(new Well19937c(random.nextLong()), bound, ZIPF_EXPONENT);
    }

    /** Draws the element that an update falls on. */
    public int zipf() {
        return byRank[zipf.sample() - 1];
    }

    /** Draws the endpoint of an edge, so that degrees follow a power law. */
    public int endpoint() {
        return byRank[(int) (byRank.length * StrictMath.pow(random.nextDouble(), DEGREE_SKEW))];
    }

    /** A number below a bound that looks uniformly random, and depends only on the index. */
    public static int uniform(long index, int bound) {
        return Math.floorMod(HashCommon.murmurHash3(index), bound);
    }
}
