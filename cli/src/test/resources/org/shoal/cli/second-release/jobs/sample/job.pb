
sample	video.mp4	video.mp4"ªnumber_of_animals = 3
segmentation = "learned"
frames_per_episode = 100
contrastive_network_width = 4
contrastive_crop_pixels = 192
trajectories_formats = ["csv"]
length_unit = 10
zones = [{name = "left", shape = "Polygon [[0, 0], [80, 0], [80, 160], [0, 160]]"}]
area_ths = [61, 1815] # estimated
:tEstimated from the video: area_ths = [61, 1815]. To change any, edit settings_used.toml and give it as the settings.