package io.tva.bench.data;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ZipfDistribution;
import org.apache.commons.math3.random.Well19937c;

/** Seeded, skewed choices among the numbers below a bound. The likely ones are scattered, so none has better locality. */
public final class Draws {
    private static final double ZIPF_EXPONENT = 1.1;
    /** Gives the largest of 1.6 million vertices about 7,000 of 30 million edges, near Pokec's own. */
    private static final double DEGREE_SKEW = 1.7;

    private final int[] byRank;
    private final SplittableRandom random;
    private final ZipfDistribution zipf;

    public Draws(int bound, SplittableRandom seeds) {
        random = seeds.split();
        byRank = IntArrays.shuffle(IntStream.range(0, bound).toArray(), new Random(random.nextLong()));
        zipf = new ZipfDistribution(new Well19937c(random.nextLong()), bound, ZIPF_EXPONENT);
    }

    /** The target of an update. */
    public int zipf() {
        return byRank[zipf.sample() - 1];
    }

    /** The endpoint of an edge, for a power law of degrees. */
    public int endpoint() {
        return byRank[(int) (byRank.length * StrictMath.pow(random.nextDouble(), DEGREE_SKEW))];
    }
}
