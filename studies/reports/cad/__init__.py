"""A pier's drawings as a file for CAD."""
