package org.shoal.simulator.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Moves the animals: each roams in dashes and glides, steers clear of the wall, and flinches at a touch. */
final class Herd {
    private static final double MAX_TURN = 0.4;
    private static final double WALL_ZONE = 45;
    private static final double NEIGHBOUR_ZONE = 26;

    private final List<Animal> animals = new ArrayList<>();
    private final Dish dish;
    private final Habits habits;
    private final SplittableRandom random;

    Herd(Scene scene, Dish dish, SplittableRandom random) {
        this.dish = dish;
        this.random = random;
        double offset = random.nextDouble(2 * Math.PI);
        for (int index = 0; index < scene.animals(); index++) {
            // A sunflower's spiral starts them evenly spread.
            Animal animal = new Animal(scene.species(), scene.distinctness(), random);
            double radius = 0.85 * dish.radius() * Math.sqrt((index + 0.5) / scene.animals());
            animal.x = dish.centre() + radius * Math.cos(offset + 2.4 * index);
            animal.y = dish.centre() + radius * Math.sin(offset + 2.4 * index);
            animal.heading = random.nextDouble(2 * Math.PI);
            animals.add(animal);
        }
        habits = new Habits(scene, animals, random);
    }

    List<Animal> animals() {
        return animals;
    }

    void step(int frame) {
        habits.decide(frame);
        for (int index = 0; index < animals.size(); index++) {
            Animal animal = animals.get(index);
            Animal partner = habits.partner(index);
            if (habits.rests(index)) {
                animal.speed *= 0.7;
                animal.turn *= 0.7;
            } else if (partner != null) {
                approach(animal, partner);
            } else {
                roam(animal);
            }
            animal.heading += animal.turn;
            animal.x += animal.speed * Math.cos(animal.heading);
            animal.y += animal.speed * Math.sin(animal.heading);
            animal.age(random);
        }
        if (animals.get(0).species.opaque()) {
            jostle();
        }
        animals.forEach(dish::confine);
        habits.holdTogether();
    }

    private void roam(Animal animal) {
        double steer = 0;
        double dx = animal.x - dish.centre();
        double dy = animal.y - dish.centre();
        double nearWall = 1 - (dish.radius() - Math.hypot(dx, dy)) / WALL_ZONE;
        double inwards = animal.bearing(-dx, -dy);
        if (nearWall > 0 && Math.abs(inwards) > 1.2) {
            steer += 0.3 * nearWall * Math.signum(inwards);
        }
        boolean flinches = false;
        for (Animal other : animals) {
            double distance = animal.distanceTo(other);
            if (other != animal && distance < NEIGHBOUR_ZONE) {
                steer -= 0.12 * Math.sin(animal.bearing(other.x - animal.x, other.y - animal.y));
                flinches |= distance < NEIGHBOUR_ZONE / 2 && random.nextDouble() < 0.2;
            }
        }
        boolean dashes = flinches || random.nextDouble() < 0.07;
        double whim = random.nextGaussian() * (flinches ? 0.3 : dashes ? 0.1 : 0.015);
        double cruise = animal.species.cruiseSpeed();
        turn(animal, 0.65 * animal.turn + 0.35 * steer + whim);
        animal.speed =
                Math.min(3 * cruise, 0.93 * animal.speed + (dashes ? cruise * random.nextDouble(0.5, 1.3) : 0.02));
    }

    private void approach(Animal animal, Animal partner) {
        double gap = animal.distanceTo(partner) - 0.7 * animal.species.width();
        boolean arrived = gap < animal.species.width() / 2;
        double bearing = arrived && !animal.species.opaque()
                ? animal.bearing(Math.cos(partner.heading), Math.sin(partner.heading))
                : animal.bearing(partner.x - animal.x, partner.y - animal.y);
        turn(animal, 0.6 * animal.turn + (arrived ? 0.015 : 0.1) * bearing + 0.025 * random.nextGaussian());
        double wanted = Math.max(0, Math.min(2 * animal.species.cruiseSpeed(), partner.speed + 0.08 * gap));
        animal.speed += 0.25 * (wanted - animal.speed);
    }

    /** Solid bodies give a little, and push each other apart. Each is two discs, front and rear. */
    private void jostle() {
        for (Animal one : animals) {
            for (Animal other : animals) {
                for (int ends = 0; one != other && ends < 4; ends++) {
                    double mine = (ends % 2 == 0 ? 0.1 : -0.25) * one.length();
                    double theirs = (ends / 2 == 0 ? 0.1 : -0.25) * other.length();
                    double dx = one.x + mine * Math.cos(one.heading) - other.x - theirs * Math.cos(other.heading);
                    double dy = one.y + mine * Math.sin(one.heading) - other.y - theirs * Math.sin(other.heading);
                    double distance = Math.hypot(dx, dy) + 1e-6;
                    double push = 0.3 * Math.max(0, 0.8 * one.species.width() - distance) / distance;
                    one.x += push * dx;
                    one.y += push * dy;
                }
            }
        }
    }

    private static void turn(Animal animal, double turn) {
        animal.turn = Math.max(-MAX_TURN, Math.min(MAX_TURN, turn));
    }
}
