"""The scripts and styles that every report embeds."""
