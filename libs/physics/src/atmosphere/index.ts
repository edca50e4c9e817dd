export { collisionFrequencyAtPressureHz, electronIonCollisionHz, electronNeutralCollisionHz } from './collisions.js';
export { geomagneticAt, type Geomagnetic } from './geomagnetic.js';
