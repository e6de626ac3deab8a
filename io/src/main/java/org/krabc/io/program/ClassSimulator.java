package org.krabc.io.program;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import org.apache.commons.rng.UniformRandomProvider;
import org.krabc.data.Data;
import org.krabc.data.Inputs;
import org.krabc.simulation.Call;
import org.krabc.simulation.FailureKind;
import org.krabc.simulation.SimulationException;
import org.krabc.simulation.Simulator;
import org.krabc.simulation.Workers;
import org.krabc.space.Theta;

/**
 * A user's class that implements {@link Simulator}. Its public constructor takes the number of rows, or nothing. An
 * instance serves one call at a time, so it need not be thread-safe.
 *
 * @param classpath jars and folders, from {@code folder}
 * @param timeout after which the call is interrupted and given up; a thread cannot be made to stop
 */
public record ClassSimulator(String name, List<String> classpath, Workers.SharedPath folder, int rows, Duration timeout)
        implements ExternalSimulator {
    private static final Map<Key, URLClassLoader> LOADERS = new ConcurrentHashMap<>();
    private static final Pool<Key, Simulator> IDLE = new Pool<>();

    private record Key(String name, List<Path> classpath, int rows) {}

    @Override
    public Data simulate(Theta theta, UniformRandomProvider random) {
        return simulate(theta, Inputs.NONE, random);
    }

    @Override
    public Data simulate(Theta theta, Inputs inputs, UniformRandomProvider random) {
        Key key = key();
        Simulator instance = IDLE.take(key).orElseGet(() -> create(key));
        Future<Data> call = Background.start(() -> instance.simulate(theta, inputs, random));
        try {
            Data output = Background.await(call, timeout);
            IDLE.giveBack(key, instance);
            return output;
        } catch (TimeoutException e) {
            throw new CallFailure(FailureKind.TIMEOUT, CallFailure.timedOut(timeout));
        } catch (LinkageError e) {
            throw unusable(e + "; check the classpath");
        } finally {
            call.cancel(true);
        }
    }

    /**
     * Makes a first instance, so that a fault shows before the run.
     *
     * @throws SimulationException if that cannot be done
     */
    public void check() {
        IDLE.giveBack(key(), create(key()));
    }

    @Override
    public Optional<String> repeat(Call call) {
        return Optional.empty();
    }

    @Override
    public void close() {
        IDLE.takeAll(key());
        URLClassLoader loader = LOADERS.remove(key());
        try {
            if (loader != null) {
                loader.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Key key() {
        return new Key(name, classpath.stream().map(folder.local()::resolve).toList(), rows);
    }

    private Simulator create(Key key) {
        try {
            Class<?> type = LOADERS.computeIfAbsent(key, ClassSimulator::loader).loadClass(name);
            if (!Simulator.class.isAssignableFrom(type)) {
                throw unusable("it does not implement " + Simulator.class.getName());
            }
            for (Constructor<?> constructor : type.getConstructors()) {
                if (List.of(constructor.getParameterTypes()).equals(List.of(int.class))) {
                    return (Simulator) constructor.newInstance(rows);
                }
            }
            return (Simulator) type.getConstructor().newInstance();
        } catch (ClassNotFoundException e) {
            throw unusable("it is not on the classpath " + classpath
                    + "; compile it, give its name with its package, and list its jar or folder there");
        } catch (InvocationTargetException e) {
            throw unusable("its constructor threw " + e.getCause());
        } catch (ReflectiveOperationException e) {
            throw unusable("it must be public, with a public constructor that takes the number of rows or nothing");
        } catch (LinkageError e) {
            throw unusable(e.getCause() == null ? e.toString() : e + ", from " + e.getCause());
        }
    }

    private static URLClassLoader loader(Key key) {
        URL[] urls = new URL[key.classpath().size()];
        try {
            for (int i = 0; i < urls.length; i++) {
                urls[i] = key.classpath().get(i).toUri().toURL();
            }
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
        return new URLClassLoader(urls, Simulator.class.getClassLoader());
    }

    private SimulationException unusable(String reason) {
        return new SimulationException("the class " + name + " cannot be used: " + reason);
    }
}
