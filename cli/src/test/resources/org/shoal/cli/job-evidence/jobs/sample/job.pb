
sample	video.mkv	video.mkv"ønumber_of_animals = 1
roi_list = "+ Polygon [[0, 0], [58, 0], [58, 63], [0, 63]]"
trial_start = "release"
zones = [{name = "den", hidden = true, shape = "Polygon [[58, 0], [95, 0], [95, 63], [58, 63]]"}]
segmentation = "thresholds" # estimated
use_bkg = true # estimated
background_subtraction_stat = "median" # estimated
animal_polarity = "darker" # estimated
intensity_ths = [58, 255] # estimated
normalize_brightness = false # estimated
area_ths = [6, 270] # estimated
level_frames = true # estimated
:±Estimated from the video: segmentation = "thresholds", use_bkg = true, background_subtraction_stat = "median", animal_polarity = "darker", intensity_ths = [58, 255], normalize_brightness = false, area_ths = [6, 270], level_frames = true. To change any, edit settings_used.toml and give it as the settings.