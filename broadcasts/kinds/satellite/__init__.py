"""Enhanced Group Call by satellite: SafetyNET and Iridium SafetyCast."""
