
sample	video.mkv	video.mkv"}number_of_animals = 1
use_bkg = true
restless_places = []
intensity_ths = [42, 255]
level_frames = true
area_ths = [20, 270]
