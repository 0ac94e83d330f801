
sample	video.mkv	video.mkv"ºnumber_of_animals = 1
trajectories_formats = ["csv"]
use_bkg = true # estimated
background_subtraction_stat = "median" # estimated
animal_polarity = "darker" # estimated
intensity_ths = [58, 255] # estimated
normalize_brightness = false # estimated
area_ths = [15, 270] # estimated
level_frames = true # estimated
:•Estimated from the video: use_bkg = true, background_subtraction_stat = "median", animal_polarity = "darker", intensity_ths = [58, 255], normalize_brightness = false, area_ths = [15, 270], level_frames = true. To change any, edit settings_used.toml and give it as the settings.