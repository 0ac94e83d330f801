
sample	video.mp4	video.mp4"ßnumber_of_animals = 3
use_bkg = true
normalize_brightness = false
intensity_ths = [36, 255]
area_ths = [50, inf]

contrastive_network_width = 4
contrastive_crop_pixels = 192

trajectories_formats = ["csv"]
length_unit = 10
